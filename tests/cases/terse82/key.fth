( A key is read only if one is waiting )
GETC DROP POLLC .
