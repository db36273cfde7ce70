"""The model of breaks: python -m training.breaks DATA"""
