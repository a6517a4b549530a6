"""Meehan et al. 2020: which ages get a fixed supply of vaccine?"""
