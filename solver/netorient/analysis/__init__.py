"""The questions beyond one orientation. All are exact, and take the keywords of `orient`."""
