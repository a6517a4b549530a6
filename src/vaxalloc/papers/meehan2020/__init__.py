"""Meehan et al. 2020: which ages get a fixed stock of vaccine?"""
