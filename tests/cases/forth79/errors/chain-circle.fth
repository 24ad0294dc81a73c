( Vocabularies cannot be chained in a circle )
VOCABULARY A  VOCABULARY B  A DEFINITIONS CHAIN B  B DEFINITIONS CHAIN A
