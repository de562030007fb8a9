<robot name="Hostile">
  <link name="base"/>
  <link name="&lt;img src=x onerror=alert(1)&gt;">
    <inertial>
      <origin xyz="0.2 0 0"/>
      <mass value="1"/>
      <inertia ixx="0.01" iyy="0.02" izz="0.02" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <link name="&lt;/script&gt;&lt;img src=x&gt;">
    <inertial>
      <origin xyz="0.3 0 0"/>
      <mass value="1"/>
      <inertia ixx="0.01" iyy="0.02" izz="0.02" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="&lt;/script&gt;&lt;!--&lt;img src=x&gt;&quot;'&amp;" type="continuous">
    <parent link="base"/>
    <child link="&lt;img src=x onerror=alert(1)&gt;"/>
    <axis xyz="0 0 1"/>
  </joint>
  <joint name="}\undefined$$%#_^^5c~`[é质😀" type="continuous">
    <parent link="&lt;img src=x onerror=alert(1)&gt;"/>
    <child link="&lt;/script&gt;&lt;img src=x&gt;"/>
    <origin xyz="0.4 0 0.1"/>
    <axis xyz="0 1 0"/>
  </joint>
</robot>
