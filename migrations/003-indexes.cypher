// For the labels that queries use.
CREATE INDEX hyperfolk_user_key IF NOT EXISTS FOR (n:User) ON (n.key);
CREATE INDEX hyperfolk_resource_key IF NOT EXISTS FOR (n:Resource) ON (n.key);
CREATE INDEX hyperfolk_tag_key IF NOT EXISTS FOR (n:Tag) ON (n.key);
