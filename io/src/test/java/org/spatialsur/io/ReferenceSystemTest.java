package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Weights;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;

/** Which reference systems are longitude and latitude, and the distances that follow. */
class ReferenceSystemTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1   | EPSG:6668
          1   | urn:ogc:def:crs:EPSG:9.8.1:7844
          1   | http://www.opengis.net/def/crs/EPSG/0/6318
          1   | http://www.opengis.net/gml/srs/epsg.xml#4258
          1   | urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773
          1   | urn:ogc:def:crs:OGC:1.3:CRS84
          1   | esri:104199
          1   | urn:ogc:def:crs:IGNF::RGF93G
          1   | EPSG:5498
          0.9 | EPSG:4807
          0   | EPSG:4087
          0   | urn:ogc:def:crs:EPSG::4647
          0   | EPSG:43260
          0   | EPSG:4812
          0   | IGNF:LAMB93
          1   | +proj=longlat +ellps=GRS80
          0   | +proj=utm +zone=32
          1   | geogcs('PROJCS in a name',unit('Degree',0.0174532925199433))
          0.9 | GEOGCS['NTF',PRIMEM['Paris',2.337],UNIT['Grad',0.015707963267949]]
          1   | GEOGCS['a',UNIT['Degree',0.017453292519943295]],VERTCS['b',UNIT['Meter',1.0]]
          1   | COMPD_CS['c',GEOGCS['a'],VERT_CS['b']]
          0   | projcs['p',geogcs['a',unit['degree',0.01745]],unit['metre',1]]
          1   | GEODCRS['a',CS[ellipsoidal,2],ANGLEUNIT['degree',0.0174532925199433]]
          0   | GEODCRS['a',CS[Cartesian,3]]
          0.9 | GEOGCRS['a',PRIMEM['p',0,ANGLEUNIT['degree',0.01745]],AXIS['y',north,ANGLEUNIT['grad',0.015707963267949]]]
          1   | BOUNDCRS[SOURCECRS[GEOGCRS['a']],TARGETCRS[PROJCRS['p']]]
          0   | BOUNDCRS[SOURCECRS[PROJCRS['p',BASEGEOGCRS['a']]],TARGETCRS[GEOGCRS['a']]]
          1   | {'type':'EPSG','properties':{'code':6668}}
          1   | {'type':'link','properties':{'href':'http://spatialreference.org/ref/epsg/4269/proj4/'}}
          1   | {'type':'CompoundCRS','components':[{'type':'GeographicCRS'},{'type':'VerticalCRS'}]}
          0   | {'type':'ProjectedCRS','base_crs':{'type':'GeographicCRS','id':{'authority':'EPSG','code':4326}}}
          0.9 | {'type':'GeographicCRS','coordinate_system':{'axis':[{'unit':{'conversion_factor':0.015707963267949}}]}}
          0   | GEOGCS['a',UNIT['grad',]]]]]
          """)
  void aSystemIsGeographicWithItsUnitOrIsNot(double degrees, String definition) {
    ReferenceSystem system = ReferenceSystem.of(definition.replace('\'', '"'));
    assertThat(system.kind() == ReferenceSystem.Kind.GEOGRAPHIC ? system.degrees() : 0)
        .isCloseTo(degrees, within(1e-12));
  }

  @Test
  void gradsGiveTheDistanceOfTheirDegrees() {
    double inDegrees = distance(map("EPSG:6668", "0,45", "9,54"));
    assertThat(inDegrees).isCloseTo(1191, within(1.0));
    assertThat(distance(map("EPSG:4807", "0,50", "10,60"))).isCloseTo(inDegrees, within(1e-9));
    assertThat(distance(map("EPSG:6668", "355,45", "4,54"))).isCloseTo(inDegrees, within(1e-9));
  }

  @Test
  void planarDistancesThatMayBeWrongAreWarnedOfUnlessTheyAreChosen() {
    ShapeMap unknown = map("EPSG:99999", "0,50", "3,54");
    assertThat(distance(unknown)).isCloseTo(5, within(1e-12));
    assertThat(Points.of(unknown).nearest(1).warnings())
        .singleElement()
        .asString()
        .contains("EPSG:99999", "planar", "withMetric");
    assertThat(Points.of(unknown).withMetric(Metric.PLANAR).nearest(1).warnings()).isEmpty();
    assertThat(Points.of(map("EPSG:4326", "40,120", "41,121")).nearest(1).warnings())
        .singleElement()
        .asString()
        .contains("longitude and then latitude");
    assertThat(Points.of(map("EPSG:3857", "4e5,5e6", "5e5,5e6")).nearest(1).warnings()).isEmpty();
  }

  @Test
  void aShapeAcrossGreenwichStaysThereWhenLongitudesRunTo360() {
    String text =
        "{'features':[{'geometry':{'type':'MultiPoint','coordinates':[[359,45],[1,45]]}},"
            + "{'geometry':{'type':'Point','coordinates':[9,54]}}]}";
    assertThat(distance(ShapeMap.read(MapSamples.json(folder, text))))
        .isCloseTo(distance(map("EPSG:4326", "0,45", "9,54")), within(1e-9));
  }

  private static double distance(ShapeMap map) {
    Weights weights = Points.of(map).withInverseDistance(1).nearest(1);
    return 1 / weights.weights(0)[0];
  }

  private ShapeMap map(String system, String first, String second) {
    String point = "{'geometry':{'type':'Point','coordinates':[%s]}}";
    return ShapeMap.read(
        MapSamples.json(
            folder,
            "{'crs':{'type':'name','properties':{'name':'%s'}},'features':[%s,%s]}"
                .formatted(system, point.formatted(first), point.formatted(second))));
  }
}
