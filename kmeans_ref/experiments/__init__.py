"""This folder runs Howe's paired experiment, and reproduces the results of each article."""
