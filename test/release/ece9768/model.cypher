MATCH (tagging:Tagging)-[byUser:BY_USER]->(user:User)
MATCH (tagging)-[onResource:ON_RESOURCE]->(resource:Resource)
MATCH (tagging)-[withTag:WITH_TAG]->(tag:Tag {key: 'sea'})
MATCH (tag)-[related:RELATED]->(:Tag {key: 'sand'})
RETURN tagging, byUser, user, onResource, resource, withTag, tag, related
