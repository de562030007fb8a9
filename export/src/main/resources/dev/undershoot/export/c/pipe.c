/* Steps the controller once for each line of readings, and answers with a line of the status and the commands. */
#include <stdio.h>

#include "{{name}}.h"

int main(void) {
    static {{name}}_state state;
    {{name}}_real sensors[{{NAME}}_SENSORS], u[{{NAME}}_INPUTS];
    {{name}}_reset(&state);
    for (;;) {
        for (int i = 0; i < {{NAME}}_SENSORS; i++) {
            double reading;
            if (scanf("%lf", &reading) != 1) return 0;
            sensors[i] = ({{name}}_real) reading;
        }
        printf("%d", {{name}}_step(&state, sensors, u));
        for (int i = 0; i < {{NAME}}_INPUTS; i++) printf(" %.17g", (double) u[i]);
        printf("\n");
        fflush(stdout);
    }
}
