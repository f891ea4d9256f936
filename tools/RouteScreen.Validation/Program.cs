using RouteScreen;
using RouteScreen.Validation;

var options = args.Chunk(2).ToLookup(pair => pair[0], pair => pair.ElementAtOrDefault(1));
string? Option(string name) => options[name].LastOrDefault();
if (args.Length % 2 != 0 || options.Any(option => option.Key is not ("--field" or "--study" or "--heights" or "--only" or "--out")))
{
    Console.Error.WriteLine(
        "Usage: [--field FOLDER] [--study STUDY.toml] [--heights FOLDER] [--only PART-OF-A-TITLE] [--out FILE]. "
        + "Run it from the repository's root.");
    return 2;
}

try
{
    var path = Option("--out") ?? Path.Combine("docs", "validation.md");
    var inputs = new Inputs(Option("--field"), Option("--study"), Option("--heights"));
    var page = Page.Write(inputs, File.Exists(path) ? File.ReadAllText(path) : "", Option("--only") ?? "");
    File.WriteAllText(path + ".new", page);
    File.Move(path + ".new", path, overwrite: true);
    Console.WriteLine($"Wrote {path}.");
    return 0;
}
catch (Exception error) when (error is InputException or IOException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
