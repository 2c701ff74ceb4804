package org.spatialsur.io.internal.maps.crs;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The codes of geographic reference systems, for files that give a code and no definition. They
 * include the compound systems whose horizontal part is geographic. The numbers were selected from
 * version 10.076 of IOGP's EPSG Geodetic Parameter Dataset and from Esri's list, as PROJ has them.
 */
final class GeographicCodes {
  private static final String EPSG =
      """
      3819 3821 3823-3824 3888-3889 3906 4001-4025 4027-4036 4040-4047 4052-4055 4074-4075
      4080-4081 4120-4176 4178-4185 4188-4216 4218-4289 4291-4304 4306-4319 4322 4324 4326-4327
      4329 4339 4341 4343 4345 4347 4349 4351 4353 4355 4357 4359 4361 4363 4365 4367 4369 4371
      4373 4375 4377 4379 4381 4383 4386 4388 4463 4466 4469-4470 4472 4475 4480 4482-4483 4490
      4555 4557-4558 4600-4646 4657-4765 4801-4811 4813-4821 4823-4824 4883 4885 4887 4889 4891
      4893 4895 4898 4900-4904 4907 4909 4921 4923 4925 4927 4929 4931 4933 4935 4937 4939 4941
      4943 4945 4947 4949 4951 4953 4955 4957 4959 4961 4963 4965 4967 4969 4971 4973 4975 4977
      4979 4981 4983 4985 4987 4989 4991 4993 4995 4997 4999 5012-5013 5132 5228-5229 5233
      5245-5246 5251-5252 5263-5264 5323-5324 5340 5342 5353-5354 5359-5360 5364-5365 5370-5373
      5380-5381 5392-5393 5451 5464 5467 5488-5489 5498-5500 5524 5527 5545-5546 5560-5561
      5592-5593 5628 5681 5830 5885-5886 5942 6134-6135 6144 6207 6310-6311 6318-6319 6321-6322
      6324-6325 6349 6364-6365 6649 6667-6668 6696-6697 6700 6705-6706 6782-6783 6881-6883 6892
      6894 6917 6979-6980 6982-6983 6986-6987 6989-6990 7034-7042 7072-7073 7084-7088 7133
      7135-7136 7138-7139 7372-7373 7400 7404 7406 7408-7410 7414 7423 7657 7659 7661 7663 7665
      7678 7680 7682-7683 7685-7686 7797-7798 7816 7843-7844 7880-7881 7885-7886 7900-7912 7915
      7917 7919 7921 7923 7925 7927 7929 7931 8042-8043 8085-8086 8231-8232 8235 8237 8239-8240
      8244 8246 8248-8249 8251-8252 8254-8255 8349-8351 8360 8399 8403 8426-8428 8430-8431 8449
      8542 8544-8545 8684-8685 8694 8698-8699 8817-8818 8860 8888 8899-8902 8906-8907 8916 8918
      8920 8922 8924 8926 8928 8930 8932 8934 8936 8938 8940 8942 8944 8946 8948-8949 8972-9000
      9002-9003 9005-9006 9008-9009 9011-9014 9016-9019 9053-9057 9059-9069 9071-9072 9074-9075
      9139-9140 9147-9148 9152-9153 9183-9184 9248 9251 9253 9267 9286 9289-9290 9293-9294 9299
      9308-9309 9332-9333 9364 9372 9379-9380 9384 9403 9422-9430 9449-9450 9452-9453 9462-9464
      9469-9470 9474-9475 9500-9544 9546-9547 9656-9657 9695-9696 9701-9702 9705 9707 9723-9725
      9739 9754-9755 9758 9763 9776-9779 9781-9785 9866 9871 9883 9893 9907 9924 9939 9948-9950
      9964 9969 9974 9989-9990 20001 20033 20037-20038 20040-20041 20043
      """;

  private static final String ESRI =
      """
      4305 9701-9702 9739 9758 9763 37001-37008 37201-37208 37211-37235 37237-37243
      37245-37247 37249-37255 37257 37259-37260 104000 104009-104028 104047 104050 104100-104145
      104179-104186 104199 104223 104248 104256-104261 104286-104287 104304-104305 104602 104613
      104644-104645 104647-104648 104653 104664 104693 104696-104697 104700-104786 104800-104879
      104896-104999
      """;

  private static final String IN_GRADS =
      "4305 4807 4810-4811 4816 4819 4821 4901-4902 7400 37225 104025-104026 104139-104140";

  private static final Set<String> FRENCH_IN_GRADS =
      Set.of("ATIGG", "LNGPGG", "NTFP", "NTFPGRAD", "SYSLNG");

  private static final double GRAD = 0.9;

  /** An authority, perhaps a version, and the code, as names, URNs and URLs spell them. */
  private static final Pattern CODE =
      Pattern.compile(
          "(EPSG|ESRI|IGNF)(?:\\.XML#|[:/](?:\\d{0,2}(?:\\.[\\d.]+)?[:/])?|\\s)\\s*([A-Z\\d]+)");

  private static final Pattern DEGREES = Pattern.compile("CRS:?(84|83|27)|^WGS[ _]?(19)?84$");

  private GeographicCodes() {}

  /** A code that is not listed may be projected, or newer than the list. */
  static ReferenceSystem lookUp(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    Matcher code = CODE.matcher(upper.matches("\\d+") ? "EPSG:" + upper : upper);
    double degrees = DEGREES.matcher(upper).find() ? 1 : 0;
    if (code.find()) {
      degrees = code.group(1).equals("IGNF") ? french(code.group(2)) : numbered(code.group(2));
    }
    return degrees > 0 ? ReferenceSystem.geographic(name, degrees) : ReferenceSystem.unknown(name);
  }

  /** Files put Esri's numbers under EPSG's name, and the reverse. */
  private static double numbered(String code) {
    if (!code.matches("\\d{1,9}")) {
      return 0;
    }
    int number = Integer.parseInt(code);
    if (lists(IN_GRADS, number)) {
      return GRAD;
    }
    return lists(EPSG, number) || lists(ESRI, number) ? 1 : 0;
  }

  /** The French survey ends the name of a geographic system in G, GDD or GEO. */
  private static double french(String code) {
    if (FRENCH_IN_GRADS.contains(code)) {
      return GRAD;
    }
    return code.matches("(?!ATIG$|LNGLNG$|GUAD88MG$|GLOR77MHG$).*G(EO)?(DD)?") ? 1 : 0;
  }

  private static boolean lists(String ranges, int number) {
    for (String range : ranges.strip().split("\\s+", -1)) {
      String[] ends = range.split("-", -1);
      if (Integer.parseInt(ends[0]) <= number
          && number <= Integer.parseInt(ends[ends.length - 1])) {
        return true;
      }
    }
    return false;
  }
}
