// Every statement in a Cypher migration must be safe to repeat, and end its line with a semicolon.
// Constraints are on hyperfolk's own labels, so that they cannot bind anyone else's :User or :Tag.
CREATE CONSTRAINT hyperfolk_sync IF NOT EXISTS FOR (n:HyperfolkSync) REQUIRE n.id IS UNIQUE;
CREATE CONSTRAINT hyperfolk_user IF NOT EXISTS FOR (n:HyperfolkUser) REQUIRE n.key IS UNIQUE;
CREATE CONSTRAINT hyperfolk_resource IF NOT EXISTS FOR (n:HyperfolkResource) REQUIRE n.key IS UNIQUE;
CREATE CONSTRAINT hyperfolk_tag IF NOT EXISTS FOR (n:HyperfolkTag) REQUIRE n.key IS UNIQUE;
