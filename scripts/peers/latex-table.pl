# LaTeX::Table's NYC longtable. It leaves escaping to its user, so a callback does that.
use LaTeX::Table;
use Text::ParseWords;

my ($header, @data) = map { chomp; [map { $_ // '' } parse_line(',', 0, $_)] } <>;
my $escape = sub { $_[2] =~ s/([&%_])/\\$1/gr };
print LaTeX::Table->new({ header => [$header], data => \@data, theme => 'NYC', type => 'longtable', callback => $escape })->generate_string;
