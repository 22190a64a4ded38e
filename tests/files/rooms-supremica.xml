<?xml version="1.0" encoding="UTF-8"?>
<Automata name="building">
<Automaton name="Rooms" type="Plant">
  <Events>
    <Event id="0" label="enter"/>
    <Event id="1" label="sneak" controllable="false" observable="false"/>
    <Event id="2" label="leave" controllable="false"/>
  </Events>
  <States>
    <State id="0" name="hall" initial="true" accepting="true"/>
    <State id="1" name="lab"/>
    <State id="2" name="café"/>
  </States>
  <Transitions>
    <Transition source="0" dest="1" event="0"/>
    <Transition source="0" dest="2" event="1"/>
    <Transition source="1" dest="0" event="2"/>
    <Transition source="2" dest="1" event="0"/>
  </Transitions>
</Automaton>
</Automata>
