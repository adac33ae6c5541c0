<?xml version="1.0" encoding="UTF-8"?>
<!-- Output directive for `bioconaid bridge jsbsim`.
     JSBSim names its columns only once. A bridge that starts later knows this layout by the time, which comes
     both first and last. The JSBSim of FlightGear 2020.3 takes a host by name only. -->
<output type="SOCKET" protocol="UDP" name="localhost" port="19823" rate="60" precision="10">
  <property>accelerations/n-pilot-z-norm</property>
  <property>accelerations/n-pilot-x-norm</property>
  <property>attitude/phi-deg</property>
  <property>attitude/psi-deg</property>
  <property>simulation/sim-time-sec</property>
</output>
