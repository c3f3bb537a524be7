"""report.html: the calculation, for a colleague to audit and sign."""
