<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes the worker a Maven core extension when it is on maven.ext.class.path. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>jelixir</role-hint>
      <implementation>jelixir.maven.SessionPlanner</implementation>
    </component>
    <component>
      <role>org.apache.maven.execution.MojoExecutionListener</role>
      <role-hint>jelixir</role-hint>
      <implementation>jelixir.maven.MojoRecorder</implementation>
    </component>
  </components>
</component-set>
