package dev.undershoot.codegen.compile;

import dev.undershoot.runtime.Mechanism;
import java.util.Map;

/**
 * A compiled model.
 *
 * @param mainClass the binary name of the class that extends {@link Mechanism}
 * @param bytecode that class and those that hold its programs, by binary name
 */
public record ClassFiles(String mainClass, Map<String, byte[]> bytecode) {
    /** Returns an instance from a class loader of its own, which goes when the last instance does. */
    public Mechanism instantiate() {
        try {
            return new Loader(bytecode)
                    .loadClass(mainClass)
                    .asSubclass(Mechanism.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw new IllegalStateException("The generated class " + mainClass + " cannot be loaded", e);
        }
    }

    private static final class Loader extends ClassLoader {
        private final Map<String, byte[]> bytecode;

        Loader(Map<String, byte[]> bytecode) {
            super(Mechanism.class.getClassLoader());
            this.bytecode = bytecode;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = bytecode.get(name);
            if (bytes == null) {
                throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
        }
    }
}
