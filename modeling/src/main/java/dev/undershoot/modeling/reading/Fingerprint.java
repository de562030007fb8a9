package dev.undershoot.modeling.reading;

import dev.undershoot.modeling.model.Model;
import dev.undershoot.modeling.model.Named;
import dev.undershoot.modeling.source.Digest;
import dev.undershoot.modeling.source.Position;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;

/** Identifies a mechanism's description, whatever the layout of its files and the values of its parameters. */
public final class Fingerprint {
    private static final int DIGITS = 32;

    private static final ClassValue<List<RecordComponent>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            return List.of(type.getRecordComponents());
        }
    };

    private Fingerprint() {}

    /** Returns 32 hex digits. The model's name, its drawing and its parameters' expressions do not count. */
    public static String of(Model model) {
        Digest digest = new Digest();
        add(
                List.of(
                        model.parameters().stream().map(Named::name).toList(),
                        model.coordinates(),
                        model.lets(),
                        model.dynamics(),
                        model.points(),
                        model.loops(),
                        model.contacts(),
                        model.forces(),
                        model.constraints(),
                        model.velocityConstraints(),
                        model.inputs(),
                        model.outputs(),
                        model.taskSpace(),
                        model.internalCoordinates()),
                digest);
        return digest.hex().substring(0, DIGITS);
    }

    /** Walks records by reflection, so that a component added later cannot be forgotten here. */
    private static void add(Object value, Digest digest) {
        if (value instanceof List<?> list) {
            digest.add("list of " + list.size());
            list.forEach(item -> add(item, digest));
        } else if (value instanceof Map<?, ?> map) {
            add(
                    map.entrySet().stream()
                            .map(entry -> List.of(entry.getKey(), entry.getValue()))
                            .toList(),
                    digest);
        } else if (!(value instanceof Record)) {
            digest.add(value.toString());
        } else if (!(value instanceof Position)) {
            digest.add(value.getClass().getSimpleName());
            for (RecordComponent component : COMPONENTS.get(value.getClass())) {
                try {
                    add(component.getAccessor().invoke(value), digest);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("the model's records are public", e);
                }
            }
        }
    }
}
