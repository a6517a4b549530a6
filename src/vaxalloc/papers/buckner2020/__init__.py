"""Buckner et al. 2020: who is vaccinated, month by month?"""
