// Every statement in a Cypher migration must be safe to repeat, and end its line with a semicolon.
// This file is applied before a load. The others follow it, since indexes are faster built at once.
CREATE CONSTRAINT hyperfolk_sync IF NOT EXISTS FOR (n:HyperfolkSync) REQUIRE n.id IS UNIQUE;
