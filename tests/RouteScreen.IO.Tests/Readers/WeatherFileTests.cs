using RouteScreen.Analysis;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>All the weather here is invented.</summary>
public sealed class WeatherFileTests : IDisposable
{
    /// <summary>A breezy day from the west, and a still night from the east.</summary>
    public const string Table =
        "hour,wind_m_s,wind_from_deg,global_W_m2,cloud_oktas\n12,7,270,300,4\n13,9,270,100,8\n1,1,90,0,0\n2,2,90,0,1\n";

    private const string Heading = "wind_m_s,wind_from_deg,stability,period\n";

    private readonly StudyFolder _folder = new();

    /// <summary>The same hours as <see cref="Table"/>.</summary>
    public static string Epw { get; } =
        "LOCATION,Nowhere,-,GBR,Invented,0,53,-1,0,10\nDESIGN CONDITIONS,0\nTYPICAL/EXTREME PERIODS,0\nGROUND TEMPERATURES,0\n"
        + "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0\nCOMMENTS 1,\"a stray quote\nCOMMENTS 2,\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n"
        + EpwRow(300, 270, 7, 5) + EpwRow(100, 270, 9, 10) + EpwRow(0, 90, 1, 0) + EpwRow(0, 90, 2, 1);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("hours.csv")]
    [InlineData("hours.epw")]
    public void Hours_become_classes_with_their_own_roses(string name)
    {
        var data = Load(name, name == "hours.csv" ? Table : Epw);
        var settings = data.Settings.Consequence;

        Assert.Equal([("D8", 1, 0), ("F1.5", 0, 1)], settings.Weather.Select(weather => (weather.Name, weather.Day, weather.Night)));
        Assert.Equal([.. new double[9], 2, 0, 0], settings.Weather[0].WindRose);
        Assert.Equal([0, 0, 0, 2, .. new double[8]], settings.Weather[1].WindRose);
        Assert.Equal(name, settings.WeatherFile);
        var input = Assert.Single(data.Inputs);
        Assert.Equal(("weather", 4, 64), (input.Role, input.Features, input.Sha256.Length));
        Assert.Equal([_folder.PathOf(name)], input.FullPaths);
        Assert.Contains(data.Notices, notice => notice.Level == NoticeLevel.Decisive && notice.Text.Contains("only 4 hours"));
    }

    [Fact]
    public void A_stated_class_wins_and_other_units_are_converted()
    {
        var text = "Wind speed (kn);Wind direction;Pasquill;Day/night\n10,0;180;c;day\n3,9;180;G;night\n3,9;180;6;night\n";
        var settings = Load("hours.csv", text).Settings.Consequence;

        Assert.Equal(["C5.1", "F2"], settings.Weather.Select(weather => weather.Name));
        Assert.Equal(1 / 3.0, settings.DayShare);
        Assert.Equal(0.6, Load("hours.csv", text, "day_share = 0.6").Settings.Consequence.DayShare);
    }

    [Fact]
    public void A_whole_year_with_a_few_gaps_loads_with_notes_alone()
    {
        var year = string.Concat(Enumerable.Repeat(EpwRow(200, 200, 5, 5) + EpwRow(0, 200, 4, 99), 4380));
        var data = Load("year.epw", Epw + year + EpwRow(0, 999, 999, 99));

        Assert.Equal(8764, data.Inputs[0].Features);
        Assert.All(data.Notices, notice => Assert.Equal(NoticeLevel.Note, notice.Level));
        Assert.Contains(data.Notices, notice => notice.Text.Contains("1 incomplete row"));
        Assert.Contains(data.Notices, notice => notice.Text.Contains("4,380 hours of night"));
        Assert.Contains(data.Settings.Consequence.Weather, weather => weather.Name == "E4");
    }

    [Fact]
    public void Winds_that_look_like_another_unit_are_doubted() => Assert.Contains(
        Load("hours.csv", Heading + "20,0,D,day\n12,0,D,night\n").Notices, notice => notice.Is(NoticeCode.DoubtfulUnit));

    [Theory]
    [InlineData("wind,wind_from_deg,stability,period\n5,0,D,day\n", "wind speed with its unit")]
    [InlineData("wind_m_s,wind_from_deg,period\n5,0,day\n", "stability (A to F)")]
    [InlineData("wind_m_s,wind_kn,wind_from_deg,ghi\n5,10,0,0\n", "Keep one")]
    [InlineData(Heading + "5,0,D,day\n999,0,D,night\n", "hours.csv, row 3: the wind, in m/s, is 999")]
    [InlineData(Heading + "5,400,D,day\n", "row 2: the wind's direction is 400")]
    [InlineData(Heading + "calm,0,D,day\n", "row 2: wind_m_s is \"calm\"")]
    [InlineData(Heading + "5,0,H,day\n", "row 2: stability is \"H\"")]
    [InlineData(Heading + "5,0,D,day\n5,0,D,day\n", "no hours of night")]
    [InlineData(Heading + "5,0,D,day\n5,0,D,night\n,0,F,night\n", "1 of its 3 rows lack the wind")]
    public void A_bad_table_is_refused_with_its_row(string text, string message) => Assert.Contains(message, Refusal("hours.csv", text));

    [Fact]
    public void A_bad_EPW_file_or_a_second_source_of_weather_is_refused()
    {
        Assert.Contains("LOCATION", Refusal("hours.epw", Table));
        Assert.Contains("row 13: it has 3 fields", Refusal("hours.epw", Epw + "2001,1,1"));
        Assert.Contains("consequence.wind_rose both", Refusal("hours.csv", Table, "wind_rose = [1, 2]"));
    }

    [Fact]
    public void Too_many_rows_are_refused() => Assert.Contains(
        "over the limit", Refusal("hours.csv", Heading + string.Concat(Enumerable.Repeat("5,0,D,d\n", Limits.WeatherRows + 1))));

    private static string EpwRow(int sunshine, int fromDeg, int windMS, int cloudTenths) =>
        Invariant($"2001,1,1,1,60,?,8,5,80,101000,0,0,300,{sunshine},0,0,0,0,0,0,")
        + Invariant($"{fromDeg},{windMS},{cloudTenths},0,20,77777,9,9,0,0,0,88\n");

    private StudyData Load(string name, string text, string keys = "")
    {
        _folder.Write(name, text);
        return _folder.LoadAlone($"[consequence]\nweather_file = '{name}'\n{keys}");
    }

    private string Refusal(string name, string text, string keys = "") =>
        Assert.Throws<InputException>(() => Load(name, text, keys)).Message;
}
