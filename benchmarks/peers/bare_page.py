"""The least that a Streamlit page can take to answer: one field, and its value."""

import streamlit as st

st.caption("A bare page")
st.html(f'<p class="sr-card">{st.number_input("Mean wind")}</p>')
