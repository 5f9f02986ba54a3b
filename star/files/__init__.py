"""Reading and writing files, whatever they hold. Every reader and writer goes through here."""
