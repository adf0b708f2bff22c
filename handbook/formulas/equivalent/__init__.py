"""The beam that a long girder, cantilever or tower acts as, worked out from its repeating panel."""
