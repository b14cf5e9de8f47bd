"""Values as they are stored, in saved files and in pickles. What a release has written is read for ever."""
