"""What makes the checked-in sample, the README's picture and the reference pages."""
