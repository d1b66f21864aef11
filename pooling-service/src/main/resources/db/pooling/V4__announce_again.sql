-- The fit service now shows how each analysis ended. It takes one that it has not heard of for done, so the others are announced again.
UPDATE analyses SET announced = NULL, owed = TRUE WHERE state IN ('waiting', 'failed');
