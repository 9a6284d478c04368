package io.basketpricer.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** In the tables, → is a tab and ¶ a line break. "asks" names the question put, and "pick" is the answer's index. */
class PasteParserTest extends ModuleTestBase {
    private static final String PRELUDE = """
            const text = args[0].replaceAll('→', '\\t').replaceAll('¶', '\\r\\n');
            const asked = [];
            const ask = {
              choose: async ({ title, choices }) => asked.push(title) && choices[args[1]].value,
              assignColumns: async ({ columns }) => asked.push('columns') && columns.map(({ proposal }) => proposal),
            };
            const outcome = (reading) => reading.catch((error) => `${error.constructor.name}: ${error.message}`)
              .then((value) => ({ value, asked: asked.join(' ') }));
            """;

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            0.2           | 0.2        |
            0,2           |            | 0.2
            20 %          | 0.2        | 0.2
            2,9%          |            | 0.029
            0,234         |            | 0.234
            1,234         | 1234       | 1.234
            1.234         | 1.234      | 1234
            1,234.5       | 1234.5     |
            1.234,5       |            | 1234.5
            1,234,567     | 1234567    |
            1\u202f234,5  |            | 1234.5
            1’234.5       | 1234.5     |
            1,23,456.5    | 123456.5   |
            1234,567      |            | 1234.567
            −0.5          | -0.5       |
            (0.5)         | -0.5       |
            $ 50.25       | 50.25      |
            50,25 €       |            | 50.25
            1,5E-3        |            | 0.0015
            .5            | 0.5        |
            1,2,3         |            |
            12 34         |            |
            1.2.3         |            |
            0x10          |            |
            N/A           |            |
            %             |            |
            """)
    void readsANumberWithADecimalPointAndWithADecimalComma(String text, Double point, Double comma) {
        var values = page.script("""
                const { readings, valueOf } = await import('/workbench/paste/numbers.js');
                return Object.values(readings(args[0])).map((plain) => plain && valueOf(plain));
                """, text);
        assertThat(values.valueStream().map(value -> value.isNull() ? null : value.asDouble()))
                .containsExactly(point, comma);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            headings           | Ticker→Spot→Vol¶A→50→20%¶B→60→0.3¶       |   |                      | A 50 20% _ _, B 60 0.3 _ _
            any order          | Weights→Implied vol.→Last→Name¶2→20%→50→A |   |                      | A 50 20% _ 2
            semicolons         | Name;Spot;Div yield¶A;50,5;1,5%          |   |                      | A 50.5 _ 1.5% _
            quotes             | Name→Spot¶"A ""x""¶B"→50                 |   |                      | A "x" B 50 _ _ _
            assets across      | →A→B¶Spot→50→60¶Vol→20%→30%              |   |                      | A 50 20% _ _, B 60 30% _ _
            numeric tickers    | Ticker→Spot¶7203→50¶0700→60              |   |                      | 7203 50 _ _ _, 0700 60 _ _ _
            comma shown        | Spot→Vol¶1,234→0,2¶18.250→0,3            |   |                      | _ 1.234 0.2 _ _, _ 18250 0.3 _ _
            point shown        | Spot→Vol¶1,234→0.2                       |   |                      | _ 1234 0.2 _ _
            thousands          | Spot→Vol¶1,234→20%                       | 0 | What is 1,234?       | _ 1234 20% _ _
            decimals           | Spot→Vol¶1,234→20%                       | 1 | What is 1,234?       | _ 1.234 20% _ _
            dot as thousands   | Spot→Vol¶18.250→20%                      | 1 | What is 18.250?      | _ 18250 20% _ _
            both marks shown   | Spot→Vol¶1,234→0,2¶50→0.3                | 0 | What is 1,234?       | _ 1234 0.2 _ _, _ 50 0.3 _ _
            bare percent       | Spot→Vol¶50→20¶60→0.8                    | 0 | Percent or fraction? | _ 50 20% _ _, _ 60 0.8% _ _
            large fraction     | Spot→Vol¶50→1.5                          | 1 | Percent or fraction? | _ 50 150% _ _
            bare yield         | Spot→Yield¶50→0.5                        | 0 | Percent or fraction? | _ 50 _ 0.5% _
            unit in heading    | Spot→Vol (%)¶50→20                       |   |                      | _ 50 20% _ _
            heading in doubt   | Spot→Vol %¶50→0.2                        | 1 | Percent or fraction? | _ 50 20% _ _
            weights in percent | Spot→Weight (%)¶50→40                    | 0 | Percent or fraction? | _ 50 _ _ 40%
            spacer row         | ¶Name→Spot¶A→50¶¶B→60¶¶                  |   |                      | A 50 _ _ _, B 60 _ _ _
            empty cell         | Yield¶1%¶¶2%                             |   |                      | _ _ _ 1% _, _ _ _  _, _ _ _ 2% _
            no headings        | A→50→20%¶B→60→30%                        |   | columns              | A 50 20% _ _, B 60 30% _ _
            unknown heading    | Name→Dividend→Spot¶A→3→50                |   | columns              | A 50 _ _ _
            repeated heading   | Spot→Close¶50→49                         |   | columns              | _ 50 _ _ _
            foreign headings   | Titel→Kurs¶A→50                          |   | columns              | A _ _ _ _
            names alone        | A¶B                                      |   |                      | A _ _ _ _, B _ _ _ _
            error value        | A→#N/A¶B→60                              |   | columns              | A #N/A _ _ _, B 60 _ _ _
            headings alone     | Name→Spot                                |   |                      | PasteError: The paste has headings but no assets.
            comma-separated    | A,50,0.2¶B,60,0.3                        |   |                      | PasteError: Cells must be parted by tabs or semicolons. Open the file in a spreadsheet and copy from there.
            """)
    void readsAnAssetTable(String name, String text, Integer pick, String asks, String expected) {
        var outcome = page.script(PRELUDE + """
                const { readAssets } = await import('/workbench/paste/assets.js');
                const { Sheet } = await import('/workbench/form/sheet.js');
                const keys = ['name', 'spot', 'volatility', 'dividendYield', 'weight'];
                return outcome(readAssets(text, new Sheet().columns('basket'), 0, ask)
                  .then(({ rows }) => rows.map((row) => keys.map((key) => row[key] ?? '_').join(' ')).join(', ')));
                """, text, pick);
        assertThat(outcome.get("value").asString()).isEqualTo(expected);
        assertThat(outcome.get("asked").asString()).isEqualTo(asks == null ? "" : asks);
    }

    /** The assets are A, B and 7203. Their correlations are 0.1 (A, B), 0.2 (A, 7203) and 0.3 (B, 7203). */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            whole                   | 1→0.1→0.2¶0.1→1→0.3¶0.2→0.3→1                             |   |
            decimal commas          | 1,000→0,100→0,200¶0,100→1,000→0,300¶0,200→0,300→1,000     |   |
            percent signs           | 100%→10%→20%¶10%→100%→30%¶20%→30%→100%                    |   |
            bare percent            | 100→10→20¶10→100→30¶20→30→100                             | 0 | Percent or fraction?
            lower                   | 1¶0.1→1¶0.2→0.3→1                                         |   |
            upper                   | 1→0.1→0.2¶→1→0.3¶→→1                                      |   |
            upper, flush left       | 1→0.1→0.2¶1→0.3¶1                                         |   |
            dashes                  | 1→-→-¶0.1→1→-¶0.2→0.3→1                                   |   |
            lower, no diagonal      | 0.1¶0.2→0.3                                               |   |
            upper, no diagonal      | 0.1→0.2¶→0.3                                              |   |
            other order             | →7203→a→B¶7203→1→0.2→0.3¶A→0.2→1→0.1¶b→0.3→0.1→1          |   |
            rows unlike columns     | ρ→B→7203→A¶A→0.1→0.2→1¶B→1→0.3→0.1¶7203→0.3→1→0.2         |   |
            no corner               | B→A→7203¶B→1→0.1→0.3¶A→0.1→1→0.2¶7203→0.3→0.2→1           |   |
            labels above only       | B→7203→A¶1¶0.3→1¶0.1→0.2→1                                |   |
            labels beside only      | B→1¶7203→0.3→1¶A→0.1→0.2→1                                |   |
            labelled, no diagonal   | →B→A¶A→0.1¶7203→0.3→0.2                                   |   |
            labelled, empty row     | →B→A→7203¶B¶A→0.1¶7203→0.3→0.2                            |   |
            more assets than needed | →X→A→B→7203¶X→1¶A→0.9→1¶B→0.8→0.1→1¶7203→0.7→0.2→0.3→1    |   |
            other names             | →X→Y→Z¶X→1¶Y→0.1→1¶Z→0.2→0.3→1                            | 0 | The labels are not the assets’ names
            asymmetric, lower right | 1→0.5→0.2¶0.1→1→0.3¶0.2→0.3→1                             | 0 | The matrix is not symmetric
            asymmetric, upper right | 1→0.1→0.2¶0.5→1→0.3¶0.2→0.3→1                             | 1 | The matrix is not symmetric
            """)
    void readsAMatrix(String name, String text, Integer pick, String asks) {
        var outcome = readMatrix(text, pick);
        assertThat(outcome.get("value").asString()).isEqualTo("1,0.1,0.2 0.1,1,0.3 0.2,0.3,1");
        assertThat(outcome.get("asked").asString()).isEqualTo(asks == null ? "" : asks);
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', textBlock = """
            1→0.1¶0.1→1                                 | is 2 × 2, and the table has 3 assets
            1¶0.1→1                                     | is 2 × 2, and the table has 3 assets
            0.04→0.01→0¶0.01→0.09→0¶0→0→0.04            | a covariance matrix
            1¶0.1→1¶→0.3→1                              | no correlation between A and 7203
            1→0.1→0.2¶0.1→1→#REF!¶0.2→0.3→1             | “#REF!” in the matrix is not a number
            →A→B¶A→1→0.1¶B→0.1→1                        | no label for 7203
            →A→A→B¶A→1¶A→0.1→1¶B→0.2→0.3→1              | appears twice
            """)
    void refusesAMatrixThatDoesNotFit(String text, String reason) {
        assertThat(readMatrix(text, null).get("value").asString())
                .startsWith("PasteError")
                .contains(reason);
    }

    private JsonNode readMatrix(String text, Integer pick) {
        return page.script(PRELUDE + """
                const { readMatrix } = await import('/workbench/paste/matrix.js');
                const { valueOf } = await import('/workbench/paste/numbers.js');
                return outcome(readMatrix(text, ['A', 'B', '7203'], ask)
                  .then((rows) => rows.map((row) => row.map(valueOf)).join(' ')));
                """, text, pick);
    }
}
