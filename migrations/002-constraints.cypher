// On hyperfolk's own labels, so that they cannot bind anyone else's :User or :Tag.
CREATE CONSTRAINT hyperfolk_user IF NOT EXISTS FOR (n:HyperfolkUser) REQUIRE n.key IS UNIQUE;
CREATE CONSTRAINT hyperfolk_resource IF NOT EXISTS FOR (n:HyperfolkResource) REQUIRE n.key IS UNIQUE;
CREATE CONSTRAINT hyperfolk_tag IF NOT EXISTS FOR (n:HyperfolkTag) REQUIRE n.key IS UNIQUE;
