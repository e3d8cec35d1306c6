"""One module or package for each kind of assessment, which declares it as `KIND`."""
