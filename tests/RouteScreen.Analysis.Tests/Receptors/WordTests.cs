using RouteScreen.Analysis.Receptors;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Tests.Receptors;

public class WordTests
{
    // The examples of 49 CFR 192.903 and 192.5(b)(3)(ii), and the places of 195.210.
    [Theory]
    [InlineData("Outdoor", "beaches, playgrounds, recreational facilities, camping grounds, outdoor theaters, stadiums, recreation area")]
    [InlineData("Outdoor", "recreational areas near a body of water, outside area, open structure, RV park, fairgrounds, city park")]
    [
        InlineData(
            "Resident", "religious facilities, office buildings, community centers, general stores, 4-H facilities, roller skating rinks"),
    ]
    [InlineData("Resident", "industrial building, place of public assembly, churches, ethanol plant, grain elevator, motel")]
    [InlineData("Vulnerable", "hospitals, prisons, schools, day-care facilities, retirement facilities, assisted-living facilities")]
    [InlineData("Vulnerable", "county jail, Correctional Facility, preschool, nursing home, senior center, Medical Center, HighSchool")]
    public void The_regulations_own_words_for_sites_are_understood(string exposure, string words) => Assert.All(
        words.Split(", "),
        word => Assert.Equal((true, Enum.Parse<Exposure>(exposure)), (SiteKind.Of(word).IsKnown, SiteKind.Of(word).Exposure)));

    [Theory]
    [
        InlineData(
            "Motorway", "Interstate Highway; Principal Arterial - Interstate; Other Freeways & Expressways; Toll Road; motorway_link; 2"),
    ]
    [InlineData("Dual", "Expressway; Divided Highway; DualCarriageway")]
    [InlineData("Trunk", "Principal Arterial - Other; Urban Other Principal Arterial; Non-Interstate Principal Arterial; 3")]
    [InlineData("Primary", "Minor Arterial; Rural Minor Arterial; US Highway; U.S. Route; undivided highway; 4")]
    [InlineData("Secondary", "Major Collector; Rural Major Collector; State Highway; State Route; Farm to Market Road; 5")]
    [InlineData("Minor", "Minor Collector; Rural Minor Collector; Local; County Road; public street; unimproved public road; 6; 7")]
    [InlineData("Unknown", "Scenic; 12")]
    public void The_FHWAs_classes_and_everyday_ones_are_understood(string expected, string words) =>
        Assert.All(words.Split("; "), word => Assert.Equal(Enum.Parse<RoadClass>(expected), RoadClasses.Stated(word)));

    [Theory]
    [InlineData("M27", "British", "Motorway")]
    [InlineData("M27", "Us", null)]
    [InlineData("A34", "Us", null)]
    [InlineData("A2", "None", null)]
    [InlineData("I- 35", "Us", "Motorway")]
    [InlineData("Interstate 80", "Us", "Motorway")]
    [InlineData("US Hwy 30", "Us", "Primary")]
    [InlineData("I-35", "British", null)]
    public void A_road_number_means_something_only_in_its_own_country(string name, string numbers, string? expected) =>
        Assert.Equal(expected, RoadNames.ClassOf(name, Enum.Parse<RoadNumbers>(numbers))?.ToString());

    [Theory]
    [InlineData("Interstate Highway", "I-30")]
    [InlineData("US Highway", "US 30")]
    [InlineData("State Highway", "State Highway 30")]
    public void A_bare_number_is_named_by_its_class(string roadClass, string name) =>
        Assert.Equal(name, RoadNames.InFull("30", roadClass, RoadNumbers.Us));
}
