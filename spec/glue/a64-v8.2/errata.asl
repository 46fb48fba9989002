__erratum "shared/debug/FindWatchpoint/FindWatchpoint"
    replace "while address != FAR[];" with "until address == FAR[];"
    because "A repeat loop ends with until.";
