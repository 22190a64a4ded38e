<?xml version="1.0" encoding="UTF-8"?>
<model version="0.0" type="FSA" id="Untitled">
<data>
  <state id="0" name="hall" initial ="True" marked="True" x="80" y="90" />
  <state id="1" name="lab" initial ="False" marked="False" x="280" y="90" />
  <state id="2" name="café" initial ="False" marked="False" x="180" y="210" />
  <event id="0" name="enter" controllable="True" observable="True"/>
  <event id="1" name="sneak" controllable="False" observable="False"/>
  <event id="2" name="leave" controllable="False" observable="True"/>
  <transition source="0" target="1" event="0"/>
  <transition source="0" target="2" event="1"/>
  <transition source="1" target="0" event="2"/>
  <transition source="2" target="1" event="0"/>
</data>
</model>
