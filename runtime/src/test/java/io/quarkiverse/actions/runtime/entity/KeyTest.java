package io.quarkiverse.actions.runtime.entity;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyTest {

    @Test
    void aCompositeEscapesCommasAndBackslashesAndASimpleKeyDoesNot() {
        assertThat(new EntityKey(List.of(7, "a,b\\")).text()).isEqualTo("7,a\\,b\\\\");
        assertThat(new EntityKey(List.of("a,b\\")).text()).isEqualTo("a,b\\");
    }

    @Test
    void anyCompositeIsReadBackFromItsText() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            List<Object> parts = Stream.<Object>generate(() -> random.ints(random.nextInt(4), 0, 3)
                            .mapToObj(at -> ",\\a".substring(at, at + 1))
                            .collect(joining()))
                    .limit(2 + random.nextInt(3))
                    .toList();
            assertThat(EntityKey.split(new EntityKey(parts).text())).isEqualTo(parts);
        }
    }
}
