package dev.undershoot.benchmarks.dynamics;

import dev.undershoot.benchmarks.harness.ResultTable;
import java.util.Random;

/** Writes a spatial chain with nothing to fold away: every frame is oblique, and every inertia full. */
public final class RandomChain {
    private static final String LINK = """
              <link name="link%1$d"><inertial><mass value="1.5"/><origin xyz="%3$s" rpy="%4$s"/>
                <inertia ixx="0.02" iyy="0.03" izz="0.04" ixy="0.001" ixz="0.002" iyz="0.003"/></inertial></link>
              <joint name="joint%1$d" type="continuous"><parent link="link%2$d"/><child link="link%1$d"/>
                <origin xyz="%5$s" rpy="%6$s"/><axis xyz="0 0 1"/></joint>
            """;

    private RandomChain() {}

    public static String urdf(int joints) {
        Random random = new Random(joints);
        StringBuilder text = new StringBuilder("<robot name=\"chain\">\n  <link name=\"link0\"/>\n");
        for (int i = 1; i <= joints; i++) {
            text.append(ResultTable.format(
                    LINK, i, i - 1, triple(random, 0.1), triple(random, 3), triple(random, 0.3), triple(random, 3)));
        }
        return text.append("</robot>\n").toString();
    }

    private static String triple(Random random, double size) {
        double[] values = random.doubles(3, -size, size).toArray();
        return ResultTable.format("%.4f %.4f %.4f", values[0], values[1], values[2]);
    }
}
