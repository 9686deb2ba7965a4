package io.quarkiverse.actions.runtime.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;

class ColumnDefinitionTest {

    private static ColumnDefinition column(String type, int modifier) {
        return new ColumnDefinition(type, modifier, null, false, false, false);
    }

    private static ColumnDefinition numeric(int precision, int scale) {
        return column("numeric", ((precision << 16) | (scale & 0x7ff)) + 4);
    }

    @Test
    void numbersRoundAwayFromZeroAndKeepTheirClass() {
        assertThat(numeric(5, 2).round(new BigDecimal("-1.005"))).isEqualTo(new BigDecimal("-1.01"));
        assertThat(numeric(5, 2).round(1.005)).isEqualTo(1.01);
        assertThat(numeric(5, 2).round(1.239f)).isEqualTo(1.24f);
        assertThat(column("int4", -1).round(new BigDecimal("2.5"))).isEqualTo(new BigDecimal("3"));
        assertThat(column("float4", -1).round(0.123456789)).isEqualTo(0.12345679);
        assertThat((BigDecimal) numeric(3, -2).round(new BigDecimal("1250"))).isEqualByComparingTo("1300");
    }

    @Test
    void whatLosesNothingIsLeftAlone() {
        BigDecimal value = new BigDecimal("1.2300");
        assertThat(numeric(5, 2).round(value)).isSameAs(value);
        assertThat(column("numeric", -1).round(value)).isSameAs(value);
        assertThat(column("float4", -1).round(0.1)).isEqualTo(0.1);
        assertThat(numeric(5, 2).round(Double.NaN)).isEqualTo(Double.NaN);
    }

    @Test
    void aNumberMustFitAfterItIsRounded() {
        assertThat(numeric(5, 2).holds(new BigDecimal("999.994"))).isTrue();
        assertThat(numeric(5, 2).holds(new BigDecimal("-999.995"))).isFalse();
        assertThat(numeric(2, 2).holds(1)).isFalse();
        assertThat(numeric(3, -2).holds(99_900)).isTrue();
        assertThat(column("int2", -1).holds(-32_768)).isTrue();
        assertThat(column("int2", -1).holds(32_768)).isFalse();
    }

    @Test
    void timesRoundToTheirPrecisionButNeverPastMidnight() {
        assertThat(column("timestamptz", -1).round(Instant.parse("2030-01-01T00:00:00.0000005Z")))
                .isEqualTo(Instant.parse("2030-01-01T00:00:00.000001Z"));
        assertThat(column("timestamp", 0).round(Timestamp.valueOf("2030-01-01 10:00:00.5")))
                .isEqualTo(Timestamp.valueOf("2030-01-01 10:00:01"));
        assertThat(column("time", 0).round(LocalTime.parse("23:59:59.9"))).isEqualTo(LocalTime.parse("23:59:59"));
    }
}
