package qoa.instances.format.internal.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import qoa.instances.InputException;
import qoa.instances.Network;
import qoa.instances.NetworkBuilder;
import qoa.instances.Position;
import qoa.instances.Role;

/** Nodes at a latitude and a longitude, whose distances are metres along the WGS 84 ellipsoid. */
final class Globe {
  /** More than the rounding of a point in space to millimetres can add to a distance. */
  private static final BigDecimal ROUNDING = new BigDecimal("0.01");

  private record Place(double latitude, double longitude) {}

  private final List<Place> places = new ArrayList<>();

  int size() {
    return places.size();
  }

  static boolean isPlace(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360;
  }

  /** Adds the next node's place, in degrees. */
  void add(double latitude, double longitude) {
    if (!isPlace(latitude, longitude)) {
      throw new InputException(
          "latitude " + latitude + " and longitude " + longitude + " are no place on the globe");
    }
    places.add(new Place(latitude, longitude));
  }

  /** The last place on a map whose distances and bearings from the first place are true. */
  Position lastOnMap() {
    GeodesicData way = between(0, places.size() - 1);
    double bearing = Math.toRadians(way.azi1);
    return new Position(
        millimetres(way.s12 * StrictMath.sin(bearing)),
        millimetres(way.s12 * StrictMath.cos(bearing)));
  }

  /** Finds the pairs at most a range apart. A straight line is never longer, so it finds them. */
  void linkWithin(BigDecimal range, BiConsumer<Integer, Integer> link) {
    NetworkBuilder builder = new NetworkBuilder();
    for (int node = 0; node < size(); node++) {
      builder.addNode(String.valueOf(node), node == 0 ? Role.SINK : Role.SOURCE, inSpace(node));
    }
    builder.linkWithin(range.add(ROUNDING));
    Network near = builder.build("");
    double metres = range.doubleValue();
    for (int node = 0; node < size(); node++) {
      for (int other : near.neighbours(node)) {
        if (node < other && between(node, other).s12 <= metres) {
          link.accept(node, other);
        }
      }
    }
  }

  private GeodesicData between(int first, int second) {
    Place from = places.get(first);
    Place to = places.get(second);
    return Geodesic.WGS84.Inverse(
        from.latitude,
        from.longitude,
        to.latitude,
        to.longitude,
        GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
  }

  /** A place in metres from the centre of the Earth. */
  private Position inSpace(int node) {
    double latitude = Math.toRadians(places.get(node).latitude);
    double longitude = Math.toRadians(places.get(node).longitude);
    double squash = Math.pow(1 - Geodesic.WGS84.Flattening(), 2);
    double radius =
        Geodesic.WGS84.EquatorialRadius()
            / Math.sqrt(1 - (1 - squash) * Math.pow(Math.sin(latitude), 2));
    return new Position(
        millimetres(radius * Math.cos(latitude) * Math.cos(longitude)),
        millimetres(radius * Math.cos(latitude) * Math.sin(longitude)),
        millimetres(radius * squash * Math.sin(latitude)));
  }

  private static BigDecimal millimetres(double metres) {
    return BigDecimal.valueOf(Math.round(metres * 1000), 3);
  }
}
