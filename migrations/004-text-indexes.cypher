// A range index on names would keep others from having a constraint there. A text index does not.
DROP INDEX hyperfolk_user_name IF EXISTS;
CREATE TEXT INDEX hyperfolk_user_text IF NOT EXISTS FOR (n:User) ON (n.name);
DROP INDEX hyperfolk_resource_name IF EXISTS;
CREATE TEXT INDEX hyperfolk_resource_text IF NOT EXISTS FOR (n:Resource) ON (n.name);
DROP INDEX hyperfolk_tag_name IF EXISTS;
CREATE TEXT INDEX hyperfolk_tag_text IF NOT EXISTS FOR (n:Tag) ON (n.name);
