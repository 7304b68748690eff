package io.chordstream.events.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelRecordsTest {
    @ParameterizedTest
    @CsvSource({
        "active/mine, activation-1.json",
        "progress/mine, training-progress-1.json",
        "report/mine/7-5d41402a, training-report-1.json"
    })
    void schemaOneIsReadAndWrittenAsItWas(String key, String fixture) throws IOException {
        assertThat(ModelRecord.read(key, fixture(fixture)).value()).isEqualTo(fixture(fixture));
    }

    @Test
    void aRequestOfSchemaOneIsReadAndWrittenAsItWas() throws IOException {
        byte[] fixture = fixture("training-request-1.json");
        assertThat(TrainingRequest.read(fixture).toBytes()).isEqualTo(fixture);
    }

    @Test
    void theShortestRequestPromotes() {
        TrainingRequest request = TrainingRequest.read(json("{'model': 'mine', 'recogniser': 'hpa'}"));
        assertThat(request.promote()).isTrue();
        assertThat(request.onlyIfChanged()).isFalse();
        assertThat(request.seed()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            active/a     | {'schema': 2, 'model': 'a', 'versions': []}      | its schema is not 1
            active/a     | {'schema': 1, 'model': 'b', 'versions': []}      | its key must be
            active/a     | {'schema': 1, 'model': 'a'}                      | a field is missing
            active/a     | {'schema': 1, 'model': 'a', 'versions': [null]}  | a field is missing
            active/a     | {'schema': 1, 'model': 'a', 'versions': ['new']} | six hexadecimal digits
            active/a     | {                                                | not JSON
            file/a       | x                                                | NAME@VERSION
            something    | x                                                | does not start with
            """)
    void aFalseRecordIsRefused(String key, String value, String fault) {
        assertThatThrownBy(() -> ModelRecord.read(key, json(value)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                | not a JSON object
            train please                                      | not valid JSON
            {'recogniser': 'hpa'}                             | names no
            {'model': 'a'}                                    | neither
            {'model': 'a', 'recognizer': 'hpa'}               | is not one of
            {'model': '../a', 'from': 'hpa'}                  | cannot name a model
            {'model': 'a', 'from': 3}                         | must be text
            {'model': 'a', 'from': 'hpa', 'seed': 1.5}        | whole number
            {'model': 'a', 'from': 'hpa', 'promote': 'no'}    | true or false
            {'model': 'a', 'from': 'hpa', 'options': ['cac']} | an object
            {'model': 'a', 'from': 'hpa', 'schema': 2}        | schema
            """)
    void aFalseRequestIsRefused(String request, String fault) {
        assertThatThrownBy(() -> TrainingRequest.read(json(request)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(fault);
    }

    private static byte[] json(String singleQuoted) {
        return singleQuoted.replace('\'', '"').getBytes(UTF_8);
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = ModelRecordsTest.class.getResourceAsStream("/fixtures/" + name)) {
            return in.readAllBytes();
        }
    }
}
