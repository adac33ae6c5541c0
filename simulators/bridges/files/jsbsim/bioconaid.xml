<?xml version="1.0" encoding="UTF-8"?>
<!-- Output directive for `bioconaid bridge jsbsim`.
     JSBSim names its columns only once. A bridge that starts later recognises this layout because the time is
     both the first and the last column. The JSBSim of FlightGear 2020.3 accepts only a host name, not an address. -->
<output type="SOCKET" protocol="UDP" name="localhost" port="19823" rate="60" precision="10">
  <property>accelerations/n-pilot-z-norm</property>
  <property>accelerations/n-pilot-x-norm</property>
  <property>attitude/phi-deg</property>
  <property>attitude/psi-deg</property>
  <property>simulation/sim-time-sec</property>
</output>
