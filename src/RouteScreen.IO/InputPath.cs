namespace RouteScreen.IO;

/// <summary>A file as the user named it, for messages and results, and where that is.</summary>
internal sealed record InputPath(string Given, string Full)
{
    public const string DatabasePrefix = "postgis:";

    public bool IsDatabase => Full.StartsWith(DatabasePrefix, StringComparison.OrdinalIgnoreCase);

    public static InputPath Resolve(string given, string folder)
    {
        // In TOML's double quotes, "data\routes.shp" holds a carriage return. No real path does.
        given = given.Trim(' ').Replace("\r", @"\r").Replace("\n", @"\n").Replace("\t", @"\t").Replace("\b", @"\b").Replace("\f", @"\f");
        if (given.Contains("://", StringComparison.Ordinal) || given.StartsWith("PG:", StringComparison.OrdinalIgnoreCase))
        {
            // The address is not repeated: it may hold a password.
            throw new InputException(
                "A file is given as a URL or a connection string, and RouteScreen opens neither. Save the data as a file, "
                + "or name a database table as \"postgis:schema.table\" and set PGHOST, PGDATABASE, PGUSER and PGPASSWORD.");
        }

        if (given.Length == 0 || given.Contains('\0'))
        {
            throw new InputException("A file name is empty or holds a null character. Give the file's path.");
        }

        if (given.StartsWith(DatabasePrefix, StringComparison.OrdinalIgnoreCase))
        {
            return new(given, given);
        }

        var full = Path.GetFullPath(given, folder);
        return new(given, File.Exists(full) ? full : Path.GetFullPath(given.Replace('\\', '/'), folder));
    }

    /// <summary>How a study file in <paramref name="folder"/> names it.</summary>
    public string From(string folder) => IsDatabase ? Given : Path.GetRelativePath(folder, Full).Replace(Path.DirectorySeparatorChar, '/');

    public override string ToString() => Given;
}
