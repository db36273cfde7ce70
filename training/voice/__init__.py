"""The built-in voice: python -m training.voice DATA"""
