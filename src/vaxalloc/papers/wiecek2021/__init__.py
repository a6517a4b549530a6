"""Więcek et al. 2021: should doses be stretched?"""
