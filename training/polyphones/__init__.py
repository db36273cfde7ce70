"""The polyphone model: python -m training.polyphones DATA"""
