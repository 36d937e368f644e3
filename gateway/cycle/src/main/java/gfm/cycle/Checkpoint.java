package gfm.cycle;

import gfm.control.ControlLaw;
import gfm.cycle.record.CycleRecord;
import gfm.cycle.record.WordCodec;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Saves and restores every field that can change, in all objects that a root reaches. It finds them
 * once, by reflection, so declaring a field is enough. Only a transient field is left out, and one
 * that it cannot save is refused. Saving allocates nothing.
 */
final class Checkpoint {
  /** One piece of state. */
  private interface Slot {
    void exchange(WordCodec codec) throws IllegalAccessException;
  }

  private final List<Slot> slots = new ArrayList<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final WordCodec codec = new WordCodec();

  /** A hash of the fields' names and sizes. It is the first word. */
  private long layout;

  Checkpoint(Object root) {
    try {
      add(root);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    // Fails now if the words are too few, and spares the first cycle the set-up of reflection.
    save(new long[CycleRecord.CHECKPOINT_WORDS]);
  }

  void save(long[] words) {
    words[0] = layout;
    exchange(codec.savingTo(words, 1));
  }

  /** False, with nothing changed, if the words were saved from other fields. */
  boolean restore(long[] words) {
    if (words[0] != layout) {
      return false;
    }
    exchange(codec.restoringFrom(words, 1));
    return true;
  }

  private void exchange(WordCodec words) {
    try {
      for (int i = 0; i < slots.size(); i++) {
        slots.get(i).exchange(words);
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Records and enum constants are settings, which do not change. */
  private void add(@Nullable Object part) throws IllegalAccessException {
    if (part == null || part instanceof Record || part instanceof Enum || !seen.add(part)) {
      return;
    }
    if (part instanceof double[] values) {
      add("double " + values.length, words -> words.keep(values));
    } else if (part instanceof ControlLaw law) {
      add("law", law::exchangeState);
    } else if (part instanceof Object[] parts) {
      for (Object each : parts) {
        add(each);
      }
    } else {
      addFields(part);
    }
  }

  private void addFields(Object owner) throws IllegalAccessException {
    Class<?> type = owner.getClass();
    if (!type.getName().startsWith("gfm.cycle.") || type.getSuperclass() != Object.class) {
      throw new IllegalArgumentException("a checkpoint cannot hold a " + type.getName());
    }
    Field[] fields = type.getDeclaredFields();
    Arrays.sort(fields, Comparator.comparing(Field::getName));
    for (Field field : fields) {
      if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
        field.setAccessible(true);
        if (!Modifier.isFinal(field.getModifiers())) {
          add(field.getType().getName() + " " + field.getName(), slot(owner, field));
        } else if (!field.getType().isPrimitive()) {
          add(field.get(owner));
        }
      }
    }
  }

  private void add(String name, Slot slot) {
    layout = 31 * layout + name.hashCode();
    slots.add(slot);
  }

  private static Slot slot(Object owner, Field field) {
    Class<?> type = field.getType();
    if (type == double.class) {
      return words -> field.setDouble(owner, words.keep(field.getDouble(owner)));
    } else if (type == long.class) {
      return words -> field.setLong(owner, words.keep(field.getLong(owner)));
    } else if (type == boolean.class) {
      return words -> field.setBoolean(owner, words.keep(field.getBoolean(owner)));
    } else if (type.isEnum()) {
      Object[] constants = type.getEnumConstants();
      return words -> {
        long number = words.keep(field.get(owner) instanceof Enum<?> now ? now.ordinal() : -1L);
        field.set(owner, number < 0 ? null : constants[(int) number]);
      };
    }
    throw new IllegalArgumentException("a checkpoint cannot hold " + field);
  }
}
