"""The spring-applied disc brake."""
