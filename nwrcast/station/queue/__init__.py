"""From a receipt to a message with its scripts recorded, and what a person does with it."""
