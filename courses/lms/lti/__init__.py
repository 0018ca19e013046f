"""Everything that needs `pylti1p3`, `requests` or `cryptography`.

Import these modules inside a function: an installation with no platform never loads them.
"""
