"""Whether the deadlines of onboarding were met, and the complaints about them."""
