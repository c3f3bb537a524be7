"""The frozen records that sizing hands to the builders: every dimension, load and check."""
