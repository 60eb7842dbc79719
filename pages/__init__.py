"""One thin file a page.

On a cold server Streamlit runs a deep-linked page's file itself, in place of `app.py`. So each page, run as
`__main__`, hands over to the app.
"""
