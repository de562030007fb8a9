<robot name="gimbal">
  <link name="base"/>
  <link name="yoke">
    <inertial><mass value="1"/><inertia ixx="0.02" iyy="0.02" izz="0.01" ixy="0" ixz="0" iyz="0"/></inertial>
  </link>
  <link name="camera">
    <inertial>
      <origin xyz="0.1 0 0"/><mass value="2"/><inertia ixx="0.01" iyy="0.03" izz="0.03" ixy="0" ixz="0" iyz="0"/>
    </inertial>
  </link>
  <joint name="pan" type="continuous"><parent link="base"/><child link="yoke"/><axis xyz="0 0 1"/></joint>
  <joint name="tilt" type="continuous">
    <parent link="yoke"/><child link="camera"/><origin xyz="0 0 0.2"/><axis xyz="0 1 0"/>
  </joint>
</robot>
