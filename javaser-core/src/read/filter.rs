//! Class filters in the JDK's pattern syntax.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

/// Which classes a stream may name, and how large it may be, in the syntax of `jdk.serialFilter`.
///
/// A filter is a list of patterns separated by `;`. The first pattern that matches a class
/// decides, and a class that none matches is allowed, so an allow-list ends with `!*`. White space
/// is part of a pattern.
///
/// | Pattern | Matches |
/// |---|---|
/// | `a.B` | that class |
/// | `a.*` | the classes in package `a` |
/// | `a.**` | the classes in `a` and its subpackages |
/// | `a.B*`, `*` | the classes whose name starts so |
/// | `java.base/` and one of the above | the same, within that module |
/// | `!` and one of the above | the same, and rejects them |
/// | `maxdepth=n`, `maxrefs=n`, `maxbytes=n`, `maxarray=n` | no class: sets a limit |
///
/// An array is judged by its element class. Primitives and their arrays are always allowed.
///
/// A stream does not record modules. A class counts as part of one of the JDK's modules if it is
/// in or below a package of that module, as of JDK 25. With any other module, the rest of the
/// pattern alone is matched against the classes outside the JDK. `my.module/*` would then match
/// them all, and so is an error: name the module's packages.
///
/// ```
/// # use javaser_core as javaser;
/// let filter: javaser::Filter = "maxdepth=20;com.example.**;java.base/*;!*".parse()?;
/// assert!(filter.allows("com.example.shop.Order"));
/// assert!(filter.allows("[Ljava.lang.String;"));
/// assert!(!filter.allows("java.rmi.server.UnicastRemoteObject"));
/// # Ok::<(), javaser::ParseFilterError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter {
    text: String,
    rules: Vec<Rule>,
    pub(crate) max_depth: u64,
    pub(crate) max_refs: u64,
    pub(crate) max_bytes: u64,
    pub(crate) max_array: u64,
}

/// Why a string is not a [`Filter`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("invalid filter pattern {pattern:?}: {problem}")]
pub struct ParseFilterError {
    pattern: String,
    problem: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Rule {
    allows: bool,
    scope: Scope,
    names: Names,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Scope {
    Anywhere,
    JdkModule(&'static str),
    OutsideJdk,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Names {
    Exactly(String),
    InPackage(String),
    StartingWith(String),
}

const PRIMITIVES: [&str; 9] = [
    "boolean", "byte", "char", "short", "int", "long", "float", "double", "void",
];

impl Filter {
    /// Whether the patterns let this class through. The name is spelled as in a stream, which is
    /// as `Class.getName()` spells it: `a.B$C`, `[La.B;`, `[[I`.
    pub fn allows(&self, class_name: &str) -> bool {
        let Some(class) = element_class(class_name) else {
            return true;
        };
        let deciding = self.rules.iter().find(|rule| rule.matches(class));
        deciding.is_none_or(|rule| rule.allows)
    }

    fn add(&mut self, pattern: &str) -> Result<(), &'static str> {
        let Some((name, value)) = pattern.split_once('=') else {
            self.rules.push(Rule::parse(pattern)?);
            return Ok(());
        };
        let limit = match name {
            "maxdepth" => &mut self.max_depth,
            "maxrefs" => &mut self.max_refs,
            "maxbytes" => &mut self.max_bytes,
            "maxarray" => &mut self.max_array,
            _ => return Err("the limits are maxdepth, maxrefs, maxbytes and maxarray"),
        };
        let long = value.parse::<i64>().ok();
        *limit = long
            .and_then(|long| long.try_into().ok())
            .ok_or("a limit is a whole number from 0 to 9223372036854775807")?;
        Ok(())
    }
}

impl FromStr for Filter {
    type Err = ParseFilterError;

    /// Fails on what the JDK refuses, and on `module/*` for a module that is not the JDK's.
    fn from_str(text: &str) -> Result<Self, ParseFilterError> {
        let mut filter = Self {
            text: text.to_owned(),
            rules: Vec::new(),
            max_depth: u64::MAX,
            max_refs: u64::MAX,
            max_bytes: u64::MAX,
            max_array: u64::MAX,
        };
        for pattern in text.split(';').filter(|pattern| !pattern.is_empty()) {
            filter.add(pattern).map_err(|problem| ParseFilterError {
                pattern: pattern.to_owned(),
                problem,
            })?;
        }
        Ok(filter)
    }
}

/// The text that the filter was parsed from.
impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Rule {
    fn parse(pattern: &str) -> Result<Self, &'static str> {
        let negated = pattern.strip_prefix('!');
        let pattern = negated.unwrap_or(pattern);
        let (scope, names) = match pattern.split_once('/') {
            None => (Scope::Anywhere, pattern),
            Some(("", _)) => return Err("a module name must come before the `/`"),
            Some((module, names)) => match jdk_modules().find(|(name, _)| *name == module) {
                Some((name, _)) => (Scope::JdkModule(name), names),
                None if names == "*" => {
                    return Err("a stream does not record modules, and only the JDK's are \
                                known; name this one's packages, as in `com.example.**`");
                }
                None => (Scope::OutsideJdk, names),
            },
        };
        Ok(Self {
            allows: negated.is_none(),
            scope,
            names: Names::parse(names)?,
        })
    }

    fn matches(&self, class: &str) -> bool {
        let named = match &self.names {
            Names::Exactly(name) => class == name,
            Names::InPackage(package) => parent(class) == Some(package),
            Names::StartingWith(prefix) => class.starts_with(prefix),
        };
        named
            && match self.scope {
                Scope::Anywhere => true,
                Scope::JdkModule(module) => jdk_module_of(class) == Some(module),
                Scope::OutsideJdk => jdk_module_of(class).is_none(),
            }
    }
}

impl Names {
    fn parse(pattern: &str) -> Result<Self, &'static str> {
        if matches!(pattern, "" | ".*" | ".**") {
            Err("it names no class or package")
        } else if let Some(package) = pattern.strip_suffix(".**") {
            Ok(Self::StartingWith(format!("{package}.")))
        } else if let Some(package) = pattern.strip_suffix(".*") {
            Ok(Self::InPackage(package.to_owned()))
        } else if let Some(prefix) = pattern.strip_suffix('*') {
            Ok(Self::StartingWith(prefix.to_owned()))
        } else {
            Ok(Self::Exactly(pattern.to_owned()))
        }
    }
}

/// The class that stands for this one before a filter, or `None` if that is a primitive.
fn element_class(name: &str) -> Option<&str> {
    let element = name.trim_start_matches('[');
    if element.len() == name.len() {
        return (!PRIMITIVES.contains(&name)).then_some(name);
    }
    if matches!(element, "Z" | "B" | "C" | "S" | "I" | "J" | "F" | "D") {
        return None;
    }
    let class = element.strip_prefix('L').and_then(|e| e.strip_suffix(';'));
    Some(class.unwrap_or(name))
}

fn parent(name: &str) -> Option<&str> {
    name.rsplit_once('.').map(|(parent, _)| parent)
}

fn jdk_module_of(class: &str) -> Option<&'static str> {
    /// No package in the table has more parts, so a hostile name costs no more look-ups.
    const MOST_PARTS: usize = 8;
    static OWNERS: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        jdk_modules()
            .flat_map(|(module, packages)| packages.split_whitespace().map(move |p| (p, module)))
            .collect()
    });
    let dots = class.match_indices('.').take(MOST_PARTS);
    dots.filter_map(|(end, _)| OWNERS.get(&class[..end]).copied())
        .last()
}

fn jdk_modules() -> impl Iterator<Item = (&'static str, &'static str)> {
    JDK_MODULES
        .split(';')
        .filter_map(|entry| entry.trim().split_once(':'))
}

/// Each module with its topmost packages. A class belongs to the longest package that it is under.
const JDK_MODULES: &str = "
java.base: com.sun.crypto com.sun.security.ntlm java.io java.lang java.math java.net java.nio
    java.security java.text java.time java.util javax.crypto javax.net javax.security.auth
    javax.security.cert jdk.internal sun.invoke sun.launcher sun.net sun.nio
    sun.reflect.annotation sun.reflect.generics.factory sun.reflect.generics.parser
    sun.reflect.generics.reflectiveObjects sun.reflect.generics.repository
    sun.reflect.generics.scope sun.reflect.generics.tree sun.reflect.generics.visitor
    sun.reflect.misc sun.security.action sun.security.ec sun.security.internal.interfaces
    sun.security.internal.spec sun.security.jca sun.security.pkcs sun.security.pkcs10
    sun.security.pkcs12 sun.security.provider sun.security.rsa sun.security.ssl
    sun.security.timestamp sun.security.tools sun.security.util sun.security.validator
    sun.security.x509 sun.text sun.util;
java.compiler: javax.annotation.processing javax.lang.model javax.tools;
java.datatransfer: java.awt.datatransfer sun.datatransfer;
java.desktop: com.sun.accessibility com.sun.beans com.sun.imageio com.sun.java.swing com.sun.media
    com.sun.swing java.applet java.awt java.beans javax.accessibility javax.imageio javax.print
    javax.sound javax.swing sun.awt sun.font sun.java2d sun.print sun.swing;
java.instrument: java.lang.instrument sun.instrument;
java.logging: java.util.logging sun.net.www.protocol.http.logging sun.util.logging.internal
    sun.util.logging.resources;
java.management: com.sun.jmx.defaults com.sun.jmx.interceptor com.sun.jmx.mbeanserver
    com.sun.jmx.remote.internal com.sun.jmx.remote.security com.sun.jmx.remote.util
    java.lang.management javax.management sun.management;
java.management.rmi: com.sun.jmx.remote.internal.rmi com.sun.jmx.remote.protocol.rmi
    javax.management.remote.rmi;
java.naming: com.sun.jndi.ldap com.sun.jndi.toolkit.ctx com.sun.jndi.toolkit.dir
    com.sun.jndi.toolkit.url com.sun.jndi.url.ldap com.sun.jndi.url.ldaps com.sun.naming
    javax.naming sun.security.provider.certpath.ldap;
java.net.http: java.net.http jdk.internal.net.http;
java.prefs: java.util.prefs;
java.rmi: java.rmi javax.rmi.ssl sun.rmi;
java.scripting: com.sun.tools.script javax.script;
java.security.jgss: javax.security.auth.kerberos org.ietf.jgss sun.net.www.protocol.http.spnego
    sun.security.jgss sun.security.krb5;
java.security.sasl: com.sun.security.sasl javax.security.sasl;
java.smartcardio: javax.smartcardio sun.security.smartcardio;
java.sql: java.sql javax.sql;
java.sql.rowset: com.sun.rowset javax.sql.rowset;
java.transaction.xa: javax.transaction.xa;
java.xml: com.sun.java_cup com.sun.org.apache.bcel.internal com.sun.org.apache.xalan.internal
    com.sun.org.apache.xerces.internal com.sun.org.apache.xml.internal.dtm
    com.sun.org.apache.xml.internal.res com.sun.org.apache.xml.internal.serialize
    com.sun.org.apache.xml.internal.serializer com.sun.org.apache.xml.internal.utils
    com.sun.org.apache.xpath.internal com.sun.xml.internal javax.xml jdk.xml org.w3c.dom
    org.xml.sax;
java.xml.crypto: com.sun.org.apache.xml.internal.security com.sun.org.slf4j.internal
    javax.xml.crypto org.jcp.xml.dsig.internal;
jdk.accessibility: com.sun.java.accessibility.util;
jdk.attach: com.sun.tools.attach sun.tools.attach;
jdk.charsets: sun.nio.cs.ext;
jdk.compiler: com.sun.source com.sun.tools.doclint com.sun.tools.javac com.sun.tools.sjavac
    sun.tools.serialver;
jdk.crypto.cryptoki: sun.security.pkcs11;
jdk.dynalink: jdk.dynalink;
jdk.editpad: jdk.editpad;
jdk.hotspot.agent: com.sun.java.swing.action com.sun.java.swing.ui sun.jvm;
jdk.httpserver: com.sun.net sun.net.httpserver;
jdk.incubator.foreign: jdk.incubator.foreign;
jdk.incubator.vector: jdk.incubator.vector;
jdk.internal.ed: jdk.internal.editor.external jdk.internal.editor.spi;
jdk.internal.jvmstat: sun.jvmstat;
jdk.internal.le: jdk.internal.org.jline;
jdk.internal.md: jdk.internal.markdown jdk.internal.org.commonmark;
jdk.internal.opt: jdk.internal.joptsimple jdk.internal.opt;
jdk.internal.vm.ci: jdk.vm;
jdk.jartool: com.sun.jarsigner jdk.security sun.security.tools.jarsigner sun.tools.jar;
jdk.javadoc: jdk.javadoc;
jdk.jcmd: sun.tools.common sun.tools.jcmd sun.tools.jinfo sun.tools.jmap sun.tools.jps
    sun.tools.jstack sun.tools.jstat;
jdk.jconsole: com.sun.tools.jconsole sun.tools.jconsole;
jdk.jdeps: com.sun.tools.classfile com.sun.tools.javap com.sun.tools.jdeprscan com.sun.tools.jdeps
    com.sun.tools.jnativescan;
jdk.jdi: com.sun.jdi com.sun.tools.example com.sun.tools.jdi;
jdk.jfr: jdk.jfr;
jdk.jlink: jdk.tools;
jdk.jpackage: jdk.jpackage;
jdk.jshell: jdk.internal.jshell.debug jdk.internal.jshell.tool jdk.internal.shellsupport.doc
    jdk.jshell;
jdk.jsobject: netscape.javascript;
jdk.jstatd: sun.jvmstat.monitor.remote sun.jvmstat.perfdata.monitor.protocol.rmi sun.tools.jstatd;
jdk.localedata: sun.text.resources.cldr.ext sun.text.resources.ext sun.util.resources.cldr.ext
    sun.util.resources.cldr.provider sun.util.resources.ext sun.util.resources.provider;
jdk.management: com.sun.management jdk.management;
jdk.management.agent: jdk.internal.agent sun.management.jdp sun.management.jmxremote;
jdk.management.jfr: jdk.management.jfr;
jdk.naming.dns: com.sun.jndi.dns com.sun.jndi.url.dns;
jdk.naming.rmi: com.sun.jndi.rmi.registry com.sun.jndi.url.rmi;
jdk.net: jdk.net jdk.nio;
jdk.nio.mapmode: jdk.nio.mapmode;
jdk.random: jdk.random;
jdk.sctp: com.sun.nio.sctp sun.nio.ch.sctp;
jdk.security.auth: com.sun.security.auth;
jdk.security.jgss: com.sun.security.jgss com.sun.security.sasl.gsskerb;
jdk.unsupported: com.sun.nio.file sun.misc sun.reflect;
jdk.unsupported.desktop: jdk.swing;
jdk.xml.dom: org.w3c.dom.css org.w3c.dom.html org.w3c.dom.stylesheets org.w3c.dom.xpath;
jdk.zipfs: jdk.nio.zipfs;
";
