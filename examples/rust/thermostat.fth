( A thermostat, whose heater is on Q. SENSOR is the host's. )

VARIABLE SETPOINT  20 SETPOINT !
: MEAN ( channels -- degrees )  0 OVER 0 DO I SENSOR + LOOP  SWAP / ;
: REGULATE ( channels -- )
  MEAN DUP . ." degrees" CR  SETPOINT @ < IF QON ELSE QOFF THEN ;
